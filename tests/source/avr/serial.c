// Leads stdout to the first serial port, and stops the simulator when the program ends.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdio.h>

static int send(char byte, FILE *stream) {
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)byte;
    return 0;
}

static FILE port = FDEV_SETUP_STREAM(send, NULL, _FDEV_SETUP_WRITE);

__attribute__((constructor)) static void start(void) {
    UCSR0B = 1 << TXEN0;
    stdout = &port;
}

__attribute__((destructor)) static void stop(void) {
    cli();
    sleep_cpu();
}
