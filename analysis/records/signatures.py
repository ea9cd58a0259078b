"""Digital signatures on an approved report and on its bundle's manifest: making them, and checking them offline.

A signature shows that the bytes are those that the holder of a certificate signed. Whose certificate that is must be
checked by its fingerprint, because a lab's certificate need not come from a public authority.
"""

import asyncio
import hashlib
import io
import logging
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

_DIGEST = "sha256"
_FIELD = "Approval"

# pyHanko causes it on import. Headway does not use DSA, and the warning would cast doubt on a signature that is sound.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")


@dataclass(frozen=True)
class Identity:
    """A private key, and its certificate followed by those of its issuers. Both are PEM."""

    key: bytes
    certificates: bytes


@dataclass(frozen=True)
class Signature:
    """`signer` is the certificate's subject, and `fingerprint` its SHA-256. A PDF names the `approver`."""

    intact: bool
    signer: str = ""
    fingerprint: str = ""
    approver: str = ""


def fingerprint_of(certificate: bytes) -> str:
    """The SHA-256 of a DER certificate, in the form that OpenSSL and PDF viewers show."""
    return hashlib.sha256(certificate).digest().hex(":").upper()


def _signer(identity: Identity) -> Any:
    # pyHanko is slow to import, and most commands never sign.
    from pyhanko.keys import load_certs_from_pemder_data, load_private_key_from_pemder_data
    from pyhanko.sign.signers import SimpleSigner
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    own, *issuers = load_certs_from_pemder_data(identity.certificates)
    key = load_private_key_from_pemder_data(identity.key, passphrase=None)
    return SimpleSigner(own, key, SimpleCertificateStore.from_certs(issuers))


def signed_pdf(pdf: bytes, identity: Identity, approver: str, reason: str) -> bytes:
    """The PDF with an invisible PAdES signature that names the approver."""
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import PdfSignatureMetadata, sign_pdf
    from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter

    about = PdfSignatureMetadata(
        field_name=_FIELD, md_algorithm=_DIGEST, name=approver, reason=reason, subfilter=SigSeedSubFilter.PADES
    )
    field = SigFieldSpec(_FIELD, readable_field_name=f"Digital signature of the approval by {approver}")
    signed = sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), about, _signer(identity), new_field_spec=field)
    return bytes(signed.getbuffer())


def detached_signature(data: bytes, identity: Identity) -> bytes:
    """A CMS signature of the data in DER, which `openssl cms -verify` can check too."""
    signature: bytes = asyncio.run(_signer(identity).async_sign_general_data(data, _DIGEST, detached=True)).dump()
    return signature


def check_detached(data: bytes, signature: bytes) -> Signature:
    """Whether a CMS signature is that of the data, and whose it is."""
    from asn1crypto.cms import ContentInfo
    from pyhanko.sign.validation import async_validate_detached_cms

    try:
        signed = ContentInfo.load(signature, strict=True)["content"]
        status = _run(async_validate_detached_cms(data, signed, signer_validation_context=_offline()))
        return _found(status, status.intact and status.valid)
    except MemoryError:
        raise
    except Exception:  # Damaged bytes can raise almost anything in the parsers.
        return Signature(intact=False)


def check_pdf(pdf: bytes) -> Signature | None:
    """Whether a PDF's signature covers the whole file as it is, and whose it is. None if none can be found."""
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import SignatureCoverageLevel, async_validate_pdf_signature

    try:
        signatures = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_regular_signatures
    except MemoryError:
        raise
    except Exception:  # As above.
        return None
    if not signatures:
        return None
    try:
        status = _run(async_validate_pdf_signature(signatures[0], _offline(), skip_diff=True))
        whole = status.coverage is SignatureCoverageLevel.ENTIRE_FILE
        return _found(status, status.intact and status.valid and whole, str(signatures[0].sig_object.get("/Name", "")))
    except MemoryError:
        raise
    except Exception:  # As above.
        return Signature(intact=False)


def _offline() -> Any:
    from pyhanko_certvalidator import ValidationContext

    # It would log a traceback for each certificate that no authority vouches for.
    logging.getLogger("pyhanko").setLevel(logging.CRITICAL)
    return ValidationContext(trust_roots=[], allow_fetching=False)


def _run(job: Any) -> Any:
    """In a thread of its own, because a notebook already runs an event loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, job).result()


def _found(status: Any, intact: bool, approver: str = "") -> Signature:
    certificate = status.signing_cert
    subject = certificate.subject.native
    name = subject.get("common_name") or subject.get("organization_name") or certificate.subject.human_friendly
    return Signature(bool(intact), str(name), fingerprint_of(certificate.dump()), approver)
