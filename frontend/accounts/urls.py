from django.urls import include, path

from frontend.accounts import account, entering, people, team

app_name = "accounts"

_team = [
    path("", team.team, name="members"),
    path("<int:member_id>/", team.change_member, name="member"),
    path("invitations/<int:invitation_id>/withdraw/", team.withdraw, name="withdraw"),
    path("sharing/", team.sharing, name="sharing"),
]

urlpatterns = [
    path("sign-in/", entering.sign_in, name="sign-in"),
    path("sign-out/", entering.sign_out, name="sign-out"),
    path("register/", entering.register, name="register"),
    path("enter/<slug:secret>", entering.enter, name="enter"),
    path("reset/<slug:secret>", entering.reset, name="reset"),
    path("join/<slug:secret>", entering.join, name="join"),
    path("account/", account.account, name="account"),
    path("account/password/", account.password, name="password"),
    path("account/tokens/", account.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", account.revoke_token, name="revoke-token"),
    path("people/", people.people, name="people"),
    path("people/<int:user_id>/", people.standing, name="standing"),
    path("people/<int:user_id>/reset/", people.reset_link, name="reset-link"),
    path("languages/<int:language_id>/members/", include(_team)),
]
