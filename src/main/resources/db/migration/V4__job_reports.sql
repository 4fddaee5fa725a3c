-- How far a job of one step is, with its loss curves, as a JSON object.
ALTER TABLE jobs ADD COLUMN report VARCHAR;
