from django.urls import path

from frontend.transfers import downloads, imports, restoring

app_name = "transfers"

_LANGUAGE = "languages/<int:language_id>/"
_IMPORT = f"{_LANGUAGE}import/<int:import_id>/"

urlpatterns = [
    path(f"{_LANGUAGE}download/", downloads.page, name="downloads"),
    path(f"{_LANGUAGE}download/analyzer/", downloads.analyzer, name="analyzer"),
    path(f"{_LANGUAGE}download/prepare/", downloads.prepare, name="prepare"),
    path(f"{_LANGUAGE}download/<int:download_id>/", downloads.progress, name="progress"),
    path(f"{_LANGUAGE}download/<int:download_id>/file/", downloads.file, name="file"),
    path(f"{_LANGUAGE}import/", imports.start, name="imports"),
    path(_IMPORT, imports.show, name="import"),
    path(f"{_IMPORT}choices/", imports.choose, name="choose"),
    path(f"{_IMPORT}confirm/", imports.confirm, name="confirm"),
    path(f"{_IMPORT}discard/", imports.discard, name="discard"),
    path("backups/restore/", restoring.restore, name="restore"),
    path("backups/restore/<int:restoring_id>/", restoring.progress, name="restoring"),
]
