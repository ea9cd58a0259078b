from django.db import models
from django.utils import timezone

from programs.models.base import Record
from programs.models.people import User


class Token(Record):
    """Lets a program act as its user through the API. Only the secret's hash is kept."""

    OWNER = "user__lab"
    PAGE = "user"

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(
        max_length=100, help_text="Describe what will use the token, such as the logger on track 2."
    )
    sha256 = models.CharField(max_length=64, unique=True)
    can_write = models.BooleanField("allow changes", default=False)
    expires_on = models.DateField("valid until")
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Token {self.name}"

    @property
    def standing(self) -> str:
        return "revoked" if self.revoked_at else "expired" if self.expires_on < timezone.localdate() else "valid"


class Attempt(models.Model):
    """A recent try at a password or a token. `key` is a hash of who or what was tried."""

    key = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"Attempt at {self.at}"
