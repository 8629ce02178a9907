"""Imports, downloads and backups of a language."""
