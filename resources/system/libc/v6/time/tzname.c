char *tzname[] = { "EST", "EDT" };
