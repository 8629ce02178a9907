"""The pages: views, forms, templates and styles."""
