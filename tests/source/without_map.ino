// What the example Readings needs of Arduino's own libraries.
void setup() {
    Serial.begin(9600);
    Serial.print(uint16_t{17});
    Serial.print(F(": "));
    Serial.println(int16_t{-4});
}

void loop() {}
