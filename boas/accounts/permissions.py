"""Who may do what: the one layer that pages and the API both ask.

    @language_view(Action.VIEW, write=Action.ANSWER)
    def word(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse: ...

Every view wears one of `language_view`, `signed_in`, `administrator` and `public`, and so says what
each method needs. To an outsider a private language does not exist: they get 404 and not 403.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, Literal, TypeVar, cast

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from boas.accounts.models import Membership, Role, User
from boas.elicitation.actions import Action as Action
from boas.elicitation.models import Change, Language

Visitor = User | AnonymousUser
View = Callable[..., HttpResponseBase]
V = TypeVar("V", bound=View)

READING_METHODS = frozenset({"GET", "HEAD", "OPTIONS"})


RIGHTS: dict[str, frozenset[Action]] = {
    Role.OWNER: frozenset(Action),
    Role.LINGUIST: frozenset({Action.USE, Action.VIEW, Action.ANSWER, Action.DESCRIBE}),
    Role.SPEAKER: frozenset({Action.USE, Action.VIEW, Action.ANSWER}),
    Role.VIEWER: frozenset({Action.USE, Action.VIEW}),
}


Need = Action | Literal["anyone", "user", "administrator"]


class SignedInRequest(HttpRequest):
    """What a guarded view receives. Only `language_view` sets `rights`."""

    user: User
    htmx: HtmxDetails
    rights: frozenset[Action]


def rights(user: Visitor, language: Language) -> frozenset[Action]:
    if isinstance(user, User):
        membership = Membership.objects.filter(language=language, user=user).first()
        if membership:
            return RIGHTS[membership.role]
    return frozenset({Action.USE} if language.public else ())


def languages_of(user: User, *, deleted: bool = False) -> QuerySet[Language]:
    """Those of which the user is a member, or the deleted ones that they could bring back."""
    if deleted:
        gone = Language.with_deleted.filter(deleted=True)
        return gone.filter(memberships__user=user, memberships__role=Role.OWNER)
    return Language.objects.filter(memberships__user=user)


def authorize(
    user: Visitor, action: Action, language_id: int, *, deleted: bool = False
) -> tuple[Language, frozenset[Action]]:
    """The language and the user's rights in it, or Http404, or PermissionDenied."""
    language = Language.with_deleted.filter(pk=language_id, deleted=deleted).first()
    held = rights(user, language) if language else frozenset()
    if language is None or held.isdisjoint({action, Action.VIEW}):
        raise Http404(_("There is no such language, or you are not one of its members."))
    require(held, action)
    return language, held


def check_undo(held: frozenset[Action], change: Change) -> None:
    """Taking a change back needs the right to have made it."""
    require(held, Action(change.right))


def require(held: frozenset[Action], needed: Action) -> None:
    """For a view in which some of what can be asked for needs more than the rest."""
    if needed not in held:
        raise PermissionDenied(_("Your role in this language does not allow that."))


def language_view(
    action: Action, *, write: Action | None = None, deleted: bool = False
) -> Callable[[View], View]:
    """Turn the address's `language_id` into a language, for those who may do the action.

    `write` is asked instead of `action` when the method is not GET. `deleted` is for the view that
    brings a language back.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, language_id: int, **kwargs: Any) -> HttpResponseBase:
            needed = action if request.method in READING_METHODS else write or action
            try:
                language, held = authorize(request.user, needed, language_id, deleted=deleted)
            except Http404:
                if request.user.is_authenticated:
                    raise
                return ask_to_sign_in(request)
            cast(SignedInRequest, request).rights = held
            return view(request, language, **kwargs)

        return declare(guarded, GET=action, POST=write or action)

    return decorate


def signed_in(view: View) -> View:
    """For a page that belongs to no one language."""

    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not request.user.is_authenticated:
            return ask_to_sign_in(request)
        return view(request, **kwargs)

    return declare(guarded, GET="user", POST="user")


def administrator(view: View) -> View:
    @wraps(view)
    def guarded(request: SignedInRequest, **kwargs: Any) -> HttpResponseBase:
        if not request.user.is_admin:
            raise PermissionDenied(_("Only an administrator of this server may do that."))
        return view(request, **kwargs)

    return declare(signed_in(guarded), GET="administrator", POST="administrator")


def public(view: V) -> V:
    """For a page that needs no sign-in."""
    return declare(view, GET="anyone", POST="anyone")


def declare(view: V, **needs: Need) -> V:
    """Record what each method needs, for the test that tries every route in every role."""
    vars(view)["needs"] = needs
    return view


def template_context(request: HttpRequest) -> dict[str, Any]:
    """Lets a language's pages write `{% if can.answer %}`."""
    return {"can": {action.value: True for action in getattr(request, "rights", ())}}


def ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    if "HX-Request" not in request.headers:
        return redirect_to_login(request.get_full_path())
    # A script would follow a redirect and take the sign-in page for a successful save.
    return HttpResponse(status=401, headers={"HX-Refresh": "true"})
