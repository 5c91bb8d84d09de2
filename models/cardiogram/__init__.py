"""Cardiogram (Tison 2018): AF from a smartwatch's heart rate and steps."""
