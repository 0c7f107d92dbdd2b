// What a program for the ESP8266's core needs under qemu-xtensa: a start, Linux's system calls, and
// the integer routines that this compiler leaves to the chip's ROM.
#include <stdint.h>
#include <stdio.h>

enum { WRITE = 13, EXIT = 118 };

int main(void);

static void call_linux(long number, long first, long second, long third) {
    register long a2 __asm__("a2") = number, a6 __asm__("a6") = first;
    register long a3 __asm__("a3") = second, a4 __asm__("a4") = third;
    __asm__ volatile("syscall" : "+r"(a2) : "r"(a6), "r"(a3), "r"(a4) : "memory");
}

void _exit(int status) {
    for (;;) call_linux(EXIT, status, 0, 0);
}

void _start(void) { _exit(main()); }

static int send(char byte, FILE *stream) {
    (void)stream;
    call_linux(WRITE, 1, (long)&byte, 1);
    return (unsigned char)byte;
}

static FILE output = FDEV_SETUP_STREAM(send, NULL, NULL, _FDEV_SETUP_WRITE);
FILE *const stdout = &output;

uint64_t __muldi3(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    for (; b; b >>= 1, a <<= 1) product += b & 1 ? a : 0;
    return product;
}

uint64_t __udivdi3(uint64_t a, uint64_t b) {
    uint64_t quotient = 0, bit = 1;
    for (; b < a && !(b >> 63); b <<= 1) bit <<= 1;
    for (; bit; bit >>= 1, b >>= 1)
        if (a >= b) a -= b, quotient |= bit;
    return quotient;
}

uint64_t __umoddi3(uint64_t a, uint64_t b) { return a - __udivdi3(a, b) * b; }
uint32_t __udivsi3(uint32_t a, uint32_t b) { return (uint32_t)__udivdi3(a, b); }
uint32_t __umodsi3(uint32_t a, uint32_t b) { return (uint32_t)__umoddi3(a, b); }
