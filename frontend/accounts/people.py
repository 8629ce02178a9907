"""An administrator's page: every account on the server."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from boas.accounts import links
from boas.accounts.models import Link, User
from boas.accounts.permissions import SignedInRequest, administrator
from boas.addresses import absolute
from frontend.accounts.forms import NamesForm

PAGE_SIZE = 100


@administrator
@never_cache
def people(request: SignedInRequest) -> HttpResponse:
    form = NamesForm(request.POST or None)
    if form.is_valid():
        return _hand_over(request, User.objects.create_user(**form.cleaned_data))
    page = Paginator(User.objects.order_by("username"), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/people.html", {"form": form, "page": page})


@administrator
@never_cache
@require_POST
def reset_link(request: SignedInRequest, user_id: int) -> HttpResponse:
    return _hand_over(request, get_object_or_404(User, pk=user_id))


@administrator
@require_POST
def standing(request: SignedInRequest, user_id: int) -> HttpResponse:
    """Nobody changes their own, so there is always an administrator."""
    person = get_object_or_404(User.objects.exclude(pk=request.user.pk), pk=user_id)
    person.is_active = "is_active" in request.POST
    person.is_admin = "is_admin" in request.POST
    person.save(update_fields=["is_active", "is_admin"])
    messages.success(request, _("Saved."))
    return redirect("accounts:people")


def _hand_over(request: SignedInRequest, person: User) -> HttpResponse:
    link = absolute(request, links.issue(person, Link.Purpose.RESET))
    context = {"person": person, "link": link, "days": links.LIFETIME.days}
    return render(request, "accounts/hand_over.html", context)
