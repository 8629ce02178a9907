"""The forms of the account pages."""

from typing import Any

from django import forms
from django.contrib.auth.forms import BaseUserCreationForm
from django.utils.translation import gettext_lazy as _

from boas.accounts.models import Invitation, Membership, Token, User
from boas.elicitation.models import Language
from learner.model.orthography import normalize


class NamesForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["name", "username"]
        widgets = {
            "username": forms.TextInput({"autocapitalize": "none", "autocomplete": "username"})
        }
        error_messages = {"username": {"unique": _("Someone already has that sign-in name.")}}

    def clean_name(self) -> str:
        return normalize(self.cleaned_data["name"])

    def clean_username(self) -> str:
        username = User.normalize_username(self.cleaned_data["username"])
        if not username:
            raise forms.ValidationError(self.fields["username"].error_messages["required"])
        return username


class NewAccountForm(BaseUserCreationForm[User], NamesForm):
    class Meta(NamesForm.Meta):
        pass

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["username"].widget.attrs["autofocus"]


class TokenForm(forms.ModelForm[Token]):
    class Meta:
        model = Token
        fields = ["name", "read_only"]


class InvitationForm(forms.ModelForm[Invitation]):
    class Meta:
        model = Invitation
        fields = ["note", "role"]


class RoleForm(forms.Form):
    role = Membership._meta.get_field("role").formfield()


class SharingForm(forms.ModelForm[Language]):
    class Meta:
        model = Language
        fields = ["licence", "credit", "public"]
        labels = {
            "licence": _("Licence"),
            "credit": _("Credit"),
            "public": _("Let anyone use the published analyzer"),
        }
        help_texts = {
            "licence": _("What others may do with the data, such as CC BY 4.0. Exports carry it."),
            "credit": _("Whom to name when the data is used. Exports carry it."),
            "public": _(
                "An analyzer holds every word and form that it knows. "
                "Notes, texts, history and members stay private."
            ),
        }
