"""What other systems may want to hear of. Each is sent once, inside the transaction that made it so."""

from django.dispatch import Signal

run_analysed = Signal()  # With `run`.
test_decided = Signal()  # With `test`.
test_scheduled = Signal()  # With `test`, `user`, and `changed`, the fields of `Test.SCHEDULE` that were changed.
swept = Signal()  # After each round of the sweeper, and outside any transaction.
