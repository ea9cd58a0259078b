"""What happens to a report after its approval, and around it. Each is sent inside the transaction that made it so."""

from django.dispatch import Signal

comment_added = Signal()  # With `comment`.
report_delivered = Signal()  # With `transmittal`.
sponsor_answered = Signal()  # With `transmittal`.
report_falling_due = Signal()  # With `reminder`.
