import os
import resource

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from config.whole_uploads import whole_uploads_only

# Every file of an upload is open at once, and a day has hundreds.
_, _most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
resource.setrlimit(resource.RLIMIT_NOFILE, (min(_most_files, 2**16) if _most_files > 0 else 2**13, _most_files))

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = whole_uploads_only(get_wsgi_application())
get_resolver().check()  # Loads every view now, so that no one's first page waits for it.
