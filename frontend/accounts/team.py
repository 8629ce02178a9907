"""An owner's page: a language's members, its invitations, and what the public may see."""

from copy import copy

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from boas.accounts import members
from boas.accounts.models import Membership, Role
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.addresses import absolute
from boas.builds import operations as builds
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.languages import update_language
from boas.elicitation.models import Language
from frontend.accounts.forms import InvitationForm, RoleForm, SharingForm
from frontend.site.shared import ask_first, is_confirmed
from frontend.words.cellstate import isolated


@language_view(Action.MANAGE)
@never_cache
def team(request: SignedInRequest, language: Language) -> HttpResponse:
    form = InvitationForm(request.POST or None)
    if not form.is_valid():
        return _page(request, language, invitation_form=form)
    invitation, path = members.invite(language, request.user, **form.cleaned_data)
    return _page(request, language, invited=invitation, link=absolute(request, path))


@language_view(Action.MANAGE)
@require_POST
def change_member(request: SignedInRequest, language: Language, member_id: int) -> HttpResponse:
    membership = get_object_or_404(language.memberships, pk=member_id)
    form = RoleForm(request.POST)
    role = form.cleaned_data["role"] if form.is_valid() else membership.role
    try:
        if not is_confirmed(request) and (question := _question(request, membership, role)):
            members.check_may_step_down(membership)
            back = reverse("accounts:members", args=[language.pk])
            return ask_first(request, language, NeedsConfirmation(question), back, undoable=False)
        if "remove" in request.POST:
            members.remove(membership)
        elif form.is_valid():
            members.set_role(membership, role)
        else:
            raise Refusal(_("Choose a role from the list."))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("accounts:members", language.pk)
    messages.success(request, _("Saved."))
    if membership.user == request.user:
        return redirect("/")
    return redirect("accounts:members", language.pk)


@language_view(Action.MANAGE)
@require_POST
def withdraw(request: SignedInRequest, language: Language, invitation_id: int) -> HttpResponse:
    get_object_or_404(language.invitations, pk=invitation_id).delete()
    messages.success(request, _("The invitation no longer works."))
    return redirect("accounts:members", language.pk)


@language_view(Action.MANAGE)
@require_POST
def sharing(request: SignedInRequest, language: Language) -> HttpResponse:
    form = SharingForm(request.POST, instance=copy(language))
    if not form.is_valid():
        return _page(request, language, sharing_form=form)
    update_language(language, request.user, **form.cleaned_data)
    messages.success(request, _("Saved."))
    return redirect("accounts:members", language.pk)


def _question(request: SignedInRequest, membership: Membership, role: str) -> str:
    """What to ask first about a change that its author cannot take back; empty for any other."""
    if "remove" in request.POST:
        text = _(
            "%(name)s would lose access to this language, and would need a new invitation to come "
            "back. Their answers stay."
        )
        return text % {"name": isolated(str(membership.user))}
    if membership.user == request.user and role != Role.OWNER:
        return _("You would no longer be an owner. Only another owner could make you one again.")
    return ""


def _page(request: SignedInRequest, language: Language, **context: object) -> HttpResponse:
    usual = {
        "language": language,
        "memberships": language.memberships.select_related("user"),
        "roles": Role.choices,
        "invitations": members.open_invitations().filter(language=language),
        "invitation_form": InvitationForm(),
        "sharing_form": SharingForm(instance=language),
        "published": builds.published(language),
    }
    return render(request, "accounts/team.html", usual | context)
