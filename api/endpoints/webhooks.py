"""Webhooks, for a lab administrator."""

from typing import Any

from rest_framework import serializers

from api import webhooks
from api.base import STAMPS, Creates, Data, Edits, Fields, Removes, Resource
from api.endpoints.lab import EDITED
from api.models import Delivery, Event, Webhook
from programs.access import require_administrator


class WebhookSerializer(Fields):
    events = serializers.ListField(child=serializers.ChoiceField(Event.values), min_length=1)

    class Meta:
        model = Webhook
        fields = ["id", "program", "url", "events", "active", *EDITED]
        fixed = ["program"]


class Webhooks(Creates, Edits, Removes):
    """Where a program's events are posted. The signing secret is on the webhook's page."""

    serializer_class = WebhookSerializer
    filters = {"program": "program"}
    on_create = on_edit = webhooks.save_webhook
    on_remove = webhooks.remove_webhook

    def records(self) -> Any:
        require_administrator(self.user)
        return Webhook.objects.filter(program__lab=self.user.lab)

    def defaults(self) -> dict[str, Any]:
        require_administrator(self.user)
        return {}

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "managing": True}


class DeliverySerializer(Fields):
    attempts = Data(list[dict[str, str]])

    class Meta:
        model = Delivery
        fields = ["id", "webhook", "event", "state", "attempts", *STAMPS]


class Deliveries(Resource):
    """The delivery log. It leaves out what was sent, which only the program's members may see."""

    serializer_class = DeliverySerializer
    filters = {"webhook": "webhook", "state": "state"}

    def records(self) -> Any:
        require_administrator(self.user)
        return Delivery.objects.filter(webhook__program__lab=self.user.lab)
