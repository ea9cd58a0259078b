"""An approved report and its bundle are signed, with the lab's certificate or a generated one."""

import datetime
import shutil
import subprocess
import zipfile

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.utils import timezone

import headway
from programs import files
from programs.certificates import replace_certificate
from programs.errors import Refused
from programs.models import AuditEntry, Certificate
from reports import services
from tests.analysis.helpers import command
from tests.api.calls import Api
from tests.lab import PASSWORD, as_uploads, text_of
from tests.reports.test_bundle import rewritten


def certificate_file(days_left=30, with_key=True):
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test Lab <b>")])
    since, until = now - datetime.timedelta(days=10), now + datetime.timedelta(days=days_left)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, since, until).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    data = pkcs12.serialize_key_and_certificates(b"lab", key if with_key else None, certificate, None, locked)
    return as_uploads({"lab.p12": data})[0]


def saved(report, path):
    path.write_bytes(files.read(report.bundle_id))
    return path


@pytest.mark.slow
def test_each_revision_keeps_the_signature_of_the_certificate_of_its_day(cast, tmp_path, capsys):
    test = cast.ready_test()
    first = cast.approved(test)
    old = saved(first, tmp_path / "first.zip")
    status, out, _ = command(capsys, "verify", old)
    assert (status, f"for the approval by {cast.manager}." in out) == (0, True)
    assert all(first.certificate.fingerprint in text for text in (out, cast.page(first), cast.page("/lab/")))

    answer = cast.client(cast.admin).post("/lab/certificate/", {"file": certificate_file(), "password": "secret"})
    assert answer.status_code == 302
    services.start_report(cast.engineer, test, "A correction")
    second = cast.approved(test)
    signature = headway.verify(saved(second, tmp_path / "second.zip")).signature
    assert (signature.intact, signature.signer) == (True, "Test Lab <b>")
    assert signature.fingerprint == second.certificate.fingerprint != first.certificate.fingerprint

    assert headway.verify(old, fingerprint=first.certificate.fingerprint.replace(":", "").lower()).ok
    assert not headway.verify(old, fingerprint=signature.fingerprint).ok
    assert Certificate.objects.get(pk=first.certificate_id).private_key == ""
    shown = [cast.page("/lab/"), Api(cast.admin).get("certificates/"), list(AuditEntry.objects.values())]
    assert "PRIVATE KEY" not in str(shown)


@pytest.mark.slow
def test_a_signature_cannot_be_dropped_or_outlast_an_addition(cast, tmp_path):
    bundle = saved(cast.approved(cast.ready_test()), tmp_path / "bundle.zip")
    stripped = headway.verify(rewritten(bundle, tmp_path / "stripped.zip", {"SHA256SUMS.p7s": None}))
    assert stripped.damage == ["The signature of SHA256SUMS is missing or does not match."]
    longer = zipfile.ZipFile(bundle).read("report.pdf") + b"\n% more\n"
    added_to = headway.verify(rewritten(bundle, tmp_path / "longer.zip", {"report.pdf": longer}))
    assert "The signature of report.pdf is missing or does not match." in added_to.damage


@pytest.mark.skipif(not (shutil.which("pdfsig") and shutil.which("openssl")), reason="needs poppler-utils and openssl")
@pytest.mark.slow
def test_other_tools_find_both_signatures_valid(cast, tmp_path):
    zipfile.ZipFile(saved(cast.approved(cast.ready_test()), tmp_path / "bundle.zip")).extractall(tmp_path / "bundle")

    def output(words):
        done = subprocess.run(words.split(), cwd=tmp_path / "bundle", capture_output=True, text=True)
        return done.stdout + done.stderr

    said = output("pdfsig -nocert report.pdf")
    assert all(words in said for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached"))
    said = output("openssl cms -verify -binary -noverify -inform DER -in SHA256SUMS.p7s -content SHA256SUMS")
    assert "Verification successful" in said


@pytest.mark.parametrize(
    ("options", "password", "words"),
    [
        ({}, "wrong", "password is wrong"),
        ({"days_left": -1}, "secret", "valid only from"),
        ({"with_key": False}, "secret", "private key"),
    ],
)
def test_a_certificate_that_cannot_sign_is_refused_and_the_one_in_use_stays(cast, options, password, words):
    in_use = replace_certificate(cast.admin)
    answer = cast.client(cast.admin).post(
        "/lab/certificate/", {"file": certificate_file(**options), "password": password}
    )
    assert words in text_of(answer) and Certificate.objects.get(replaced_at=None) == in_use


def test_nothing_is_approved_while_the_certificate_has_expired(cast):
    report = cast.submitted(cast.ready_test())
    replace_certificate(cast.admin, certificate_file(), "secret")
    Certificate.objects.update(expires_at=timezone.now())
    with pytest.raises(Refused, match="signing certificate expired"):
        services.approve(cast.manager, report, PASSWORD, report.snapshot_id)
