// Keeps the latest reading of each sensor, and prints them in the order of the sensors' numbers.
#include <pavl_typed.h>

// A map from uint16_t to int16_t, with room for 32 entries inside it.
PAVL_DEFINE_MAP(readings, uint16_t, int16_t, 32, PAVL_ALWAYS_AVL)

static readings latest;

void record(uint16_t sensor, int16_t value) {
    if (readings_put(&latest, sensor, value) != PAVL_OK) Serial.println(F("The map is full."));
}

void show(const readings *all) {
    PAVL_FOREACH(readings, all, entry) {
        Serial.print(*readings_key(all, entry));
        Serial.print(F(": "));
        Serial.println(*readings_value_const(all, entry));
    }
}

void setup() {
    Serial.begin(9600);
    record(305, 21);
    record(17, -4);
    record(1200, 37);
    record(305, 22);
    readings_remove(&latest, 1200, NULL);
    show(&latest);
}

void loop() {}
