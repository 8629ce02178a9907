"""What several areas of the site share."""
