import shop.prices.gross;
print("shelf loaded");
int price() { return gross(50); }
