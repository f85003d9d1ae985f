int cout = 1;
