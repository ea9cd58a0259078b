"""Runs with no set-up on SQLite and a folder. docs/operations.md lists the variables that change that."""

import os
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url

from config import environment

DATA_DIR = environment.data_dir()
SECRET_KEY = os.environ.get("HEADWAY_SECRET_KEY") or environment.kept_secret(DATA_DIR / "secret-key")
DEBUG = environment.switch("HEADWAY_DEBUG")
ALLOWED_HOSTS = [*environment.words("HEADWAY_ALLOWED_HOSTS"), "localhost", "127.0.0.1", "[::1]"]

INSTALLED_APPS = [
    "config",
    "demo",
    "api",
    "reports",
    "runs",
    "vehicles",
    "programs",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.middleware.private_pages",
    "config.middleware.upload_limit",
    "config.middleware.Outages",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "config.middleware.SignInRequired",
    # After the sign-in, since it reads the body: a stranger's upload is not written to disk.
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "config.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [environment.ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.static", "programs.templatetags.headway"],
        },
    }
]
FORM_RENDERER = "programs.forms.Renderer"

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(os.environ["DATABASE_URL"], conn_max_age=60, conn_health_checks=True)
    if os.environ.get("DATABASE_URL")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "headway.sqlite3", "CONN_MAX_AGE": 60}
}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # Immediate transactions queue for the one write lock; deferred ones would fail when they found it taken.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    # The parts of recent drafts. On disk, because the next draft may be rendered by another process.
    "report_parts": {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DATA_DIR / "cache",
        "TIMEOUT": 24 * 3600,
        "OPTIONS": {"MAX_ENTRIES": 200},
    },
}

STORAGES: dict[str, Any] = {
    "default": {"BACKEND": "programs.files.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := os.environ.get("HEADWAY_S3_BUCKET"):
    environment.require_server_extra("storages", "HEADWAY_S3_BUCKET")
    # boto3 takes the endpoint, the region and the credentials from its own AWS_* variables.
    STORAGES["default"] = {
        "BACKEND": "storages.backends.s3.S3Storage",
        "OPTIONS": {"bucket_name": _bucket, "max_memory_size": 2**24},
    }
MEDIA_ROOT = DATA_DIR / "files"
LARGEST_UPLOAD_BYTES = 4 * 2**30
DATA_UPLOAD_MAX_NUMBER_FILES = 3000

STATIC_URL = "/static/"
STATICFILES_DIRS = [
    environment.ASSETS_DIR / "static",
    ("plotly", environment.folder_of("plotly") / "package_data"),
    ("fonts", environment.folder_of("font_source_sans_pro") / "files"),
]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "programs.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
PASSWORD_RESET_TIMEOUT = 2 * 3600

AUTHENTICATION_BACKENDS = ["django.contrib.auth.backends.ModelBackend"]
if OIDC_RP_CLIENT_ID := os.environ.get("HEADWAY_OIDC_CLIENT_ID", ""):
    AUTHENTICATION_BACKENDS.append("programs.single_sign_on.Backend")
    OIDC_RP_CLIENT_SECRET = environment.required("HEADWAY_OIDC_CLIENT_SECRET")
# Each that is blank comes from the issuer's discovery document.
OIDC_OP_AUTHORIZATION_ENDPOINT = os.environ.get("HEADWAY_OIDC_AUTHORIZATION_URL", "")
OIDC_OP_TOKEN_ENDPOINT = os.environ.get("HEADWAY_OIDC_TOKEN_URL", "")
OIDC_OP_USER_ENDPOINT = os.environ.get("HEADWAY_OIDC_USERINFO_URL", "")
OIDC_OP_JWKS_ENDPOINT = os.environ.get("HEADWAY_OIDC_JWKS_URL", "")
OIDC_ISSUER = environment.required("HEADWAY_OIDC_ISSUER") if OIDC_RP_CLIENT_ID else ""
OIDC_RP_SIGN_ALGO, OIDC_USE_PKCE, OIDC_CREATE_USER, OIDC_TIMEOUT = "RS256", True, False, 10
LOGIN_REDIRECT_URL_FAILURE = "/accounts/login/"

WEBHOOK_HOSTS = environment.words("HEADWAY_WEBHOOK_HOSTS")
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "api.access.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated", "api.access.TokenAllows"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["api.parsers.JsonParser"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "api.access.AlwaysJson",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend", "api.lists.Ordering"],
    "DEFAULT_PAGINATION_CLASS": "api.lists.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Headway",
    "DESCRIPTION": "Values are in SI units, and each key ends with its unit. Create a token on your profile page.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "POSTPROCESSING_HOOKS": ["api.schema.finish"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "/static/icon.svg",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
}

if environment.switch("HEADWAY_HTTPS"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# `headway serve` sets this to its embedded broker. Without one, jobs wait in the database.
BROKER_URL = os.environ.get("REDIS_URL", "")

SITE_URL = os.environ.get("HEADWAY_URL", "").rstrip("/")
_smtp = urlsplit(os.environ.get("HEADWAY_SMTP_URL", ""))
EMAIL_HOST = _smtp.hostname or ""
EMAIL_USE_SSL, EMAIL_USE_TLS = _smtp.scheme == "smtps", _smtp.scheme == "smtp+tls"
EMAIL_PORT = _smtp.port or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = unquote(_smtp.username or ""), unquote(_smtp.password or "")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = os.environ.get("HEADWAY_EMAIL_FROM", "headway@localhost")

TIME_ZONE = environment.time_zone()
USE_I18N = False
FORMAT_MODULE_PATH = "config.formats"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    # A 503 from /healthz is its answer, not a fault.
    "filters": {
        "news": {"()": "django.utils.log.CallbackFilter", "callback": lambda r: getattr(r, "status_code", 0) != 503}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["news"]}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
