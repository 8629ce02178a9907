"""The ways in: a password, a one-time link, an invitation, or open registration."""

from axes.utils import reset as forget_failures
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.forms import SetPasswordForm
from django.contrib.auth.views import LoginView, LogoutView
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from boas.accounts import links, members
from boas.accounts.models import Link, User
from boas.accounts.permissions import languages_of, public
from boas.elicitation.errors import Refusal
from frontend.accounts.forms import NewAccountForm
from frontend.site.resending import repeatable

_LANGUAGES_OFFERED = 5


@public
def sign_out(request: HttpRequest) -> HttpResponse:
    """Someone who has no password chooses one first, or they could not get back in."""
    user = request.user
    if isinstance(user, User) and not user.has_usable_password():
        form = SetPasswordForm(user, request.POST if "new_password1" in request.POST else None)
        if not form.is_valid():
            return render(request, "accounts/sign_out.html", {"form": form})
        form.save()
        messages.success(request, _("Your password is saved."))
    elif request.method != "POST":
        return redirect("/")
    return LogoutView.as_view()(request)


@repeatable
@public
def sign_in(request: HttpRequest) -> HttpResponse:
    context = {"open": settings.OPEN_REGISTRATION, "team": settings.TEAM_SERVER}
    view = LoginView.as_view(template_name="accounts/sign_in.html", extra_context=context)
    return view(request)  # type: ignore[return-value]


@public
@never_cache
@require_GET
def enter(request: HttpRequest, secret: str) -> HttpResponse:
    """The link that `boas serve` prints."""
    if user := links.spend(secret, Link.Purpose.SIGN_IN):
        _sign_in(request, user)
    if not isinstance(request.user, User):
        return _spent(request, printed_by_server=not settings.TEAM_SERVER)
    if url_has_allowed_host_and_scheme(asked := request.GET.get("next", ""), allowed_hosts=None):
        return redirect(asked if asked.startswith("/") else "/")
    languages = list(languages_of(request.user)[:2])
    return redirect(languages[0] if len(languages) == 1 else "/")


@public
@never_cache
def reset(request: HttpRequest, secret: str) -> HttpResponse:
    """Opening the link does not use it up, because messaging apps open links by themselves."""
    user = links.holder(secret, Link.Purpose.RESET)
    if user is None:
        return _spent(request)
    form = SetPasswordForm(user, request.POST or None)
    if form.is_valid() and links.spend(secret, Link.Purpose.RESET):
        _sign_in(request, form.save())
        forget_failures(username=user.username)
        messages.success(request, _("Your password is saved."))
        return redirect("/")
    return render(request, "accounts/reset.html", {"form": form, "person": user})


@public
@never_cache
def join(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = members.find_invitation(secret)
    if invitation is None:
        return _spent(request)
    form = NewAccountForm(request.POST or None)
    known = request.user if isinstance(request.user, User) else None
    if request.method != "POST" or not (known or form.is_valid()):
        return render(request, "accounts/join.html", {"form": form, "invitation": invitation})
    try:
        with transaction.atomic():
            user = known or form.save()
            members.accept(invitation, user)
    except Refusal:
        return _spent(request)
    _sign_in(request, user)
    return redirect(invitation.language)


@public
def register(request: HttpRequest) -> HttpResponse:
    if not settings.OPEN_REGISTRATION:
        raise Http404
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        _sign_in(request, form.save())
        return redirect("/")
    return render(request, "accounts/register.html", {"form": form})


def _sign_in(request: HttpRequest, user: User) -> None:
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")


def _spent(request: HttpRequest, *, printed_by_server: bool = False) -> HttpResponse:
    """People keep a link, and open it again as their way in. So the page shows them the way."""
    user = request.user
    languages = languages_of(user)[:_LANGUAGES_OFFERED] if isinstance(user, User) else ()
    context = {"printed_by_server": printed_by_server, "languages": languages}
    return render(request, "accounts/spent.html", context, status=410)
