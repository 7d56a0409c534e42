"""The web app: one small blueprint a page."""
