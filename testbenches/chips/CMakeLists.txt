lcdvp_add_folders()
