"""Settings, URLs, Celery and the `headway` command."""
