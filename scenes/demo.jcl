create_human(human);
