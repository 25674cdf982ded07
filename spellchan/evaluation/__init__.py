"""Measuring correctors and predictors."""
