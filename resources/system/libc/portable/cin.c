int cin = 0;
