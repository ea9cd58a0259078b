from django.core.serializers.json import DjangoJSONEncoder
from django.db import models


class AuditEntry(models.Model):
    """Who changed what. The database itself refuses to alter or delete one, but for the demo's.

    It names things instead of pointing at them, so that it outlives them.
    """

    at = models.DateTimeField(auto_now_add=True, db_index=True)
    username = models.CharField(max_length=150, blank=True)
    program_id = models.BigIntegerField(null=True, db_index=True)
    is_demo = models.BooleanField(default=False)
    action = models.CharField(max_length=40)
    object_type = models.CharField(max_length=40)
    object_id = models.BigIntegerField(null=True)
    object_name = models.TextField()
    page = models.CharField(max_length=60, db_index=True)
    changes = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return f"{self.username or 'Headway'} {self.action} {self.object_name}"

    @property
    def change_list(self) -> list[tuple[str, list[object]]]:
        return list(self.changes.items())
