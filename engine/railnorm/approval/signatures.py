"""PAdES signatures, through pyHanko. Nothing here uses the network."""

import io
import logging
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from railnorm.approval.verification import Verification
from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.files import read_bytes


def require_pyhanko() -> None:
    """Raises InputError unless the library is installed, and quiets its logging."""
    if not find_spec("pyhanko"):
        raise error("signatures need pyHanko", fix="run: pip install pyhanko")
    for name in ("pyhanko", "pyhanko_certvalidator"):
        # They log a traceback for each certificate that is not trusted.
        logging.getLogger(name).setLevel(logging.CRITICAL)


def load_key(path: Path, password: str) -> Any:
    """pyHanko's signer for a PKCS#12 file."""
    require_pyhanko()
    from pyhanko.sign.signers import SimpleSigner

    content = read_bytes(path, limits.YAML_BYTES)
    try:
        return SimpleSigner.load_pkcs12_data(content, [], passphrase=password.encode() or None)
    except Exception:  # Its errors do not tell a wrong password from a wrong file.
        fix = "check the password, and that it is a PKCS#12 file with a key and its certificate"
        raise error(f"cannot open the key {path}", fix=fix) from None


def sign(pdf: bytes, key: Any) -> bytes:
    """Appends an invisible signature, and leaves every earlier byte in place."""
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.signers import PdfSignatureMetadata, sign_pdf

    metadata = PdfSignatureMetadata(field_name="Approval", subfilter=SigSeedSubFilter.PADES)
    signed = io.BytesIO()
    try:
        sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), metadata, key, output=signed)
    except Exception as failure:
        raise error(f"cannot sign with this key: {failure}", fix="use an RSA or EC key") from None
    return signed.getvalue()


def load_trusted(paths: Sequence[Path]) -> list[Any]:
    """Every certificate in these PEM or DER files."""
    if not paths:
        return []
    require_pyhanko()
    from pyhanko.keys import load_certs_from_pemder_data

    trusted = []
    for path in paths:
        content = read_bytes(path, limits.YAML_BYTES)
        try:
            found = [one for one in load_certs_from_pemder_data(content) if one.subject.native]
        except (ValueError, TypeError):
            found = []
        if not found:
            raise error(f"{path} holds no certificate", fix="give an X.509 file, as PEM or DER")
        trusted += found
    return trusted


def check_signatures(pdf: bytes, trusted: list[Any], verification: Verification) -> None:
    """Notes whether the signatures are intact, and whether the last is by a trusted signer."""
    require_pyhanko()
    from pyhanko.sign.validation.status import SignatureCoverageLevel

    try:
        statuses = _statuses(pdf, trusted)
    except Exception:  # Whatever the library cannot read is not a good signature.
        statuses = []
    # `valid` says only that the key signed some digest. `intact` says that it is this file's.
    if not statuses or not all(status.intact and status.valid for status in statuses):
        verification.faults.append("The signature is broken: the signed bytes have been changed.")
        return
    if statuses[-1].coverage != SignatureCoverageLevel.ENTIRE_FILE:
        verification.faults.append(
            "The signature does not cover the whole file: it was changed later."
        )
        return
    verification.proved.append("The signature is intact and covers the whole file.")
    signer = statuses[-1].signing_cert.subject.human_friendly
    if not trusted:
        verification.unproved.append(
            f"Who signed it. The certificate says `{signer}`, and anybody can make one that "
            "does. Name a certificate that you trust with --trust."
        )
    elif statuses[-1].trusted:
        verification.proved.append(f"It was signed by `{signer}`, whose certificate you trust.")
        verification.unproved.append(
            "When it was signed, that the certificate is not revoked, and that the signer is "
            "the issuer named on the pages: compare the names."
        )
    else:
        verification.faults.append(
            f"The certificate of `{signer}` does not lead to one given with --trust, "
            "is not valid today, or is not for signing."
        )


def _statuses(pdf: bytes, trusted: list[Any]) -> list[Any]:
    """pyHanko's validation of each signature, the oldest first."""
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # A list, even an empty one, keeps the system's own roots out.
    context = ValidationContext(trust_roots=trusted, allow_fetching=False)
    usage = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
    return [
        validate_pdf_signature(one, context, context, key_usage_settings=usage, skip_diff=True)
        for one in PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
    ]
