int cerr = 2;
