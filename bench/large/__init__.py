"""Large point sets, against the specialised tool for each job."""
