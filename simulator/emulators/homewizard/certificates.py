"""A throwaway certificate authority, in place of HomeWizard's private one."""

import ssl
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509.oid import NameOID

_AUTHORITY = "Ebbwatt emulated appliance CA"


class Authority:
    """Signs the devices' certificates. Its key lives in memory only."""

    def __init__(self) -> None:
        self._key = ec.generate_private_key(ec.SECP256R1())
        self.pem = self._certificate(_AUTHORITY, self._key).decode()

    def server_context(self, common_name: str) -> ssl.SSLContext:
        """Return what a device with this name needs to serve HTTPS."""
        key = ec.generate_private_key(ec.SECP256R1())
        secret = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        # The ssl module loads keys from files only.
        with TemporaryDirectory() as folder:
            file = Path(folder, "device.pem")
            file.write_bytes(secret + self._certificate(common_name, key))
            context.load_cert_chain(file)
        return context

    def _certificate(self, common_name: str, key: ec.EllipticCurvePrivateKey) -> bytes:
        # OpenSSL checks against the real clock, whatever time is being played.
        return (
            x509.CertificateBuilder()
            .subject_name(_name(common_name))
            .issuer_name(_name(_AUTHORITY))
            .public_key(key.public_key())
            .serial_number(x509.random_serial_number())
            .not_valid_before(datetime(2000, 1, 1, tzinfo=UTC))
            .not_valid_after(datetime(2100, 1, 1, tzinfo=UTC))
            .add_extension(x509.BasicConstraints(key is self._key, None), critical=True)
            .sign(self._key, hashes.SHA256())
            .public_bytes(Encoding.PEM)
        )


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])
