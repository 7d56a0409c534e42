"""The page that shows one step of any story."""
