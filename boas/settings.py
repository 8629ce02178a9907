"""One set of settings for a laptop and for a team server. docs/hosting.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext

from boas.server import environment as env

# Lets annotations write ModelForm[User].
django_stubs_ext.monkeypatch()

DATA_DIR = env.data_folder()
PUBLIC_URL = env.origin("BOAS_URL")
REDIS_URL = env.redis("REDIS_URL")
OPEN_REGISTRATION = env.flag("BOAS_OPEN_REGISTRATION")
TEAM_SERVER = bool(env.text("DATABASE_URL") or PUBLIC_URL)

DEBUG = False
SECRET_KEY = env.text("BOAS_SECRET_KEY") or env.stored_secret(DATA_DIR / "secret-key")
ROOT_URLCONF = "boas.urls"
WSGI_APPLICATION = "boas.wsgi.application"

INSTALLED_APPS = [
    "boas.accounts",
    "boas.elicitation",
    "boas.builds",
    "boas.corpora",
    "boas.transfers",
    "boas.review",
    "boas.dictionary",
    "frontend",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "corsheaders",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "boas.middleware.guards.content_security_policy",
    "boas.middleware.static.Middleware",
    "boas.middleware.guards.log_requests",
    "corsheaders.middleware.CorsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "boas.middleware.guards.Guard",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "frontend.site.resending.SendOnce",
    "axes.middleware.AxesMiddleware",
]

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "boas.accounts.permissions.template_context",
                "boas.disk.template_context",
            ]
        },
    }
]

# Database

DATABASES: dict[str, Any] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "boas.sqlite3",
        # The web server and the worker write at once: each waits its turn from the first statement.
        "OPTIONS": {
            # The log that an import has swollen shrinks back to 16 MB.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=16777216",
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
        },
    }
}
if env.text("DATABASE_URL"):
    DATABASES["default"] = env.database("DATABASE_URL")
DATABASES["default"].update(CONN_MAX_AGE=600, CONN_HEALTH_CHECKS=True)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Limits

MAX_UPLOAD_BYTES = env.number("BOAS_MAX_UPLOAD_MB", 100) * 2**20
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
JOB_SECONDS = env.number("BOAS_JOB_SECONDS", 900)
JOB_MEMORY_BYTES = env.number("BOAS_JOB_MEMORY_MB", 4096) * 2**20
JOB_LEASE_SECONDS = env.number("BOAS_JOB_LEASE_SECONDS", 30)
WORKER_PROCESSES = env.number("BOAS_WORKER_PROCESSES", 2)
WEB_PROCESSES = env.number("BOAS_WEB_PROCESSES", 2 if env.text("DATABASE_URL") else 1)

# Signing in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "UserAttributeSimilarity")
]
CSRF_FAILURE_VIEW = "boas.middleware.refusals.stale_form"
LOGIN_URL = "accounts:sign-in"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = LOGIN_URL
SESSION_COOKIE_AGE = int(timedelta(days=90).total_seconds())
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_CLIENT_IP_CALLABLE = "boas.addresses.client_address"
AXES_USERNAME_CALLABLE = "boas.accounts.models.attempted_username"
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True

# Where the server is reached

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.items("BOAS_ALLOWED_HOSTS")]
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
BEHIND_TLS_PROXY = PUBLIC_URL.startswith("https:")
if BEHIND_TLS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = int(timedelta(days=365).total_seconds())
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# Pages

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español")]
LOCALE_PATHS = [Path(__file__).resolve().parent.parent / "frontend" / "locale"]
TIME_ZONE = "UTC"
STATIC_URL = "/static/"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "boas.middleware.static.Storage"},
}
WHITENOISE_USE_FINDERS = True

# The REST API

API_REQUESTS_PER_MINUTE = env.number("BOAS_API_REQUESTS_PER_MINUTE", 3000)
CORS_URLS_REGEX = r"^/api/"
CORS_ALLOW_ALL_ORIGINS = "*" in env.items("BOAS_CORS_ORIGINS")
CORS_ALLOWED_ORIGINS = [name.rstrip("/") for name in env.items("BOAS_CORS_ORIGINS") if name != "*"]
CORS_ALLOW_HEADERS = ["authorization", "content-type", "if-none-match"]
CORS_EXPOSE_HEADERS = ["content-disposition", "etag", "location", "retry-after"]
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "boas.api.policies.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "boas.api.policies.AlwaysJSON",
    "DEFAULT_PARSER_CLASSES": ["boas.api.policies.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_THROTTLE_CLASSES": ["boas.api.throttling.Throttle"],
    "EXCEPTION_HANDLER": "boas.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Boas",
    "DESCRIPTION": "Make a token on your account page, and send it as `Authorization: Bearer`.",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "COMPONENT_SPLIT_PATCH": False,
    "SERVE_INCLUDE_SCHEMA": False,
    "SORT_OPERATIONS": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "boas": {"level": "INFO" if TEAM_SERVER else "WARNING"},
        # Its warnings repeat the request log, with any secret that is in the address.
        "django.request": {"level": "ERROR"},
    },
}
