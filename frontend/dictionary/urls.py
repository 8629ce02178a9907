from django.urls import path

from frontend.dictionary import views

app_name = "dictionary"
urlpatterns = [
    path("", views.affixes, name="affixes"),
    path("<int:pos_id>/", views.affix, name="affix"),
    path("<int:pos_id>/<int:cell_id>/", views.forms, name="forms"),
]
