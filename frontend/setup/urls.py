from django.urls import URLPattern, URLResolver, path

from frontend.setup import alphabet, steps, tables

urlpatterns: list[URLPattern | URLResolver] = [
    path("", steps.steps, name="setup"),
    path("alphabet/", alphabet.alphabet, name="alphabet"),
    path("alphabet/vowels/", alphabet.vowels, name="vowels"),
    path("alphabet/letters/", alphabet.add_letter, name="add-letter"),
    path("kinds/", steps.kinds, name="kinds"),
    path("kinds/<int:pos_id>/", tables.features, name="features"),
    path("kinds/<int:pos_id>/forms/", tables.combinations, name="combinations"),
    path("kinds/<int:pos_id>/prompts/", tables.prompts, name="prompts"),
    path("name/", steps.rename, name="rename-language"),
    path("delete/", steps.delete, name="delete-language"),
]
