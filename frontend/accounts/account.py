"""A person's own names, password and tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from boas.accounts.models import Token, User
from boas.accounts.permissions import SignedInRequest, signed_in
from frontend.accounts.forms import NamesForm, TokenForm


@signed_in
def account(request: SignedInRequest) -> HttpResponse:
    # A copy, so that a name which is refused does not show in the page's header.
    form = NamesForm(request.POST or None, instance=User.objects.get(pk=request.user.pk))
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("accounts:account")
    return render(request, "accounts/account.html", {"form": form})


@signed_in
def password(request: SignedInRequest) -> HttpResponse:
    kind = PasswordChangeForm if request.user.has_usable_password() else SetPasswordForm
    form = kind(request.user, request.POST or None)
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password is saved."))
        return redirect("accounts:account")
    return render(request, "accounts/reset.html", {"form": form, "person": request.user})


@signed_in
@never_cache
def tokens(request: SignedInRequest) -> HttpResponse:
    form = TokenForm(request.POST or None, instance=Token(user=request.user))
    secret = form.instance.issue() if form.is_valid() else ""
    context = {
        "form": TokenForm() if secret else form,
        "secret": secret,
        "tokens": request.user.tokens.all(),
    }
    return render(request, "accounts/tokens.html", context)


@signed_in
@require_POST
def revoke_token(request: SignedInRequest, token_id: int) -> HttpResponse:
    get_object_or_404(request.user.tokens, pk=token_id).delete()
    messages.success(request, _("The token no longer works."))
    return redirect("accounts:tokens")
