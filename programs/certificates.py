"""The lab's signing certificate: its own, or else one that Headway generates and keeps."""

import datetime
from collections.abc import Sequence

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from analysis.records.signatures import fingerprint_of
from programs import audit
from programs.access import require_administrator
from programs.errors import Refused
from programs.models import Certificate, Lab, User

Key = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey

_LARGEST_FILE_BYTES = 100_000
_LEAST_RSA_BITS = 2048
_GENERATED_BITS = 3072
# Reports carry no trusted time stamp, so a viewer doubts a signature once its certificate has expired.
_GENERATED_LIFE = datetime.timedelta(days=30 * 365)
_LONGEST_NAME_BYTES = 64


def current_certificate(lab: Lab) -> Certificate | None:
    return lab.certificates.filter(replaced_at=None).first()


@transaction.atomic
def signing_certificate(lab: Lab) -> Certificate:
    """The certificate to sign with now. A lab that has none gets one. Raises Refused if its own has expired."""
    _lock(lab)
    certificate = current_certificate(lab) or _keep(None, lab, *_generated(lab), is_generated=True)
    if certificate.has_expired:
        raise Refused(
            f"The lab's signing certificate expired on {certificate.expires_at:%Y-%m-%d}. A lab administrator must "
            "replace it on the Lab page."
        )
    return certificate


@transaction.atomic
def replace_certificate(user: User, file: UploadedFile | None = None, password: str = "") -> Certificate:
    """Sign from now on with the certificate in a PKCS #12 file, or without a file with a newly generated one."""
    require_administrator(user)
    _lock(user.lab)
    key, chain = _read(file, password) if file else _generated(user.lab)
    return _keep(user, user.lab, key, chain, is_generated=not file)


def _lock(lab: Lab) -> None:
    """Two workers that both find no certificate must not generate one each."""
    Lab.objects.select_for_update().get(pk=lab.pk)


def _keep(user: User | None, lab: Lab, key: Key, chain: Sequence[x509.Certificate], is_generated: bool) -> Certificate:
    former, pem, now = current_certificate(lab), serialization.Encoding.PEM, timezone.now()
    lab.certificates.filter(replaced_at=None).update(replaced_at=now, updated_at=now, private_key="")
    names = chain[0].subject.get_attributes_for_oid(x509.NameOID.COMMON_NAME)
    certificate = lab.certificates.create(
        subject=str(names[0].value) if names else chain[0].subject.rfc4514_string(),
        fingerprint=fingerprint_of(chain[0].public_bytes(serialization.Encoding.DER)),
        is_generated=is_generated,
        expires_at=chain[0].not_valid_after_utc,
        chain="".join(each.public_bytes(pem).decode() for each in chain),
        private_key=key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()).decode(),
    )
    changes = {"Fingerprint": [former.fingerprint if former else None, certificate.fingerprint]}
    audit.log(user, "generated" if is_generated else "installed", certificate, changes)
    return certificate


def _read(file: UploadedFile, password: str) -> tuple[Key, list[x509.Certificate]]:
    if (file.size or 0) > _LARGEST_FILE_BYTES:
        raise Refused(f"{file.name} is too large to be a certificate.")
    try:
        key, own, issuers = pkcs12.load_key_and_certificates(file.read(), password.encode() or None)
    except (ValueError, UnsupportedAlgorithm) as error:
        raise Refused(f"{file.name} is not a PKCS #12 file (.p12 or .pfx), or the password is wrong.") from error
    if key is None or own is None:
        raise Refused(f"{file.name} must hold both a certificate and its private key.")
    if not isinstance(key, Key) or (isinstance(key, rsa.RSAPrivateKey) and key.key_size < _LEAST_RSA_BITS):
        raise Refused(f"The key must be an elliptic-curve key, or an RSA key of at least {_LEAST_RSA_BITS} bits.")
    if not own.not_valid_before_utc <= timezone.now() <= own.not_valid_after_utc:
        dates = f"{own.not_valid_before_utc:%Y-%m-%d} to {own.not_valid_after_utc:%Y-%m-%d}"
        raise Refused(f"The certificate is valid only from {dates}.")
    usages = [each.value for each in own.extensions if isinstance(each.value, x509.KeyUsage)]
    if any(not (usage.digital_signature or usage.content_commitment) for usage in usages):
        raise Refused("The certificate's key usage does not allow digital signatures.")
    return key, [own, *issuers]


def _generated(lab: Lab) -> tuple[Key, list[x509.Certificate]]:
    key, now = rsa.generate_private_key(65537, _GENERATED_BITS), timezone.now()
    common_name = lab.name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore") or "Headway"
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, common_name)])
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    # It starts a day early, so that a machine whose clock is behind accepts it too.
    since, until = now - datetime.timedelta(days=1), now + _GENERATED_LIFE
    builder = x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number(), since, until)
    return key, [builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())]
