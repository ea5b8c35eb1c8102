
Lunch
soup