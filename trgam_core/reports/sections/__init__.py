"""The sections of a report, by subject. `report` chooses among them and puts them in order."""
