"""Each method told step by step. The sentences that students read are here."""
