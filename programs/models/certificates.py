from django.db import models
from django.utils import timezone

from analysis.records.signatures import Identity
from programs.models.base import Record
from programs.models.people import Lab


class Certificate(Record):
    """What a lab's approved reports are signed with. It is in the database, so every machine and backup has it.

    One that was replaced stays on record, without its private key.
    """

    OWNER = "lab"
    PAGE = "lab"

    lab = models.ForeignKey(Lab, models.CASCADE, related_name="certificates")
    subject = models.TextField()
    fingerprint = models.CharField(max_length=95, help_text="The SHA-256 of the certificate.")
    is_generated = models.BooleanField(help_text="Whether Headway made it, so that no authority vouches for it.")
    expires_at = models.DateTimeField()
    replaced_at = models.DateTimeField(null=True)
    chain = models.TextField(help_text="The certificate and those of its issuers, as PEM.")
    private_key = models.TextField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Signing certificate of {self.subject}"

    @property
    def has_expired(self) -> bool:
        return self.expires_at < timezone.now()

    @property
    def identity(self) -> Identity:
        return Identity(self.private_key.encode(), self.chain.encode())
