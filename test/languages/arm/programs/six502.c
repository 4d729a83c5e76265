/* Behaves as EhBASIC on an emulated 6502 does. It never waits in readc: it polls, at its prompt and as it runs, and a
   key that comes while it runs is lost. It echoes a line, counts for a while in silence, and prints a mark.
   The keyboard is polled when the 6502 reads it, or with POLL_BY_TIME, after every 100 of its instructions. */
#include "monotron.h"

enum { KEYBOARD = 0xf004, SCREEN = 0xf001, START = 0xc000 };

static const uint8_t program[] = {
  0x20, 0x30, 0xc0, /* prompt: JSR key     */
  0x90, 0xfb,       /*         BCC prompt  */
  0x8d, 0x01, 0xf0, /*         STA SCREEN  */
  0xc9, 0x0d,       /*         CMP #13     */
  0xd0, 0xf4,       /*         BNE prompt  */
  0x20, 0x30, 0xc0, /* run:    JSR key     */
  0xe6, 0x11,       /*         INC $11     */
  0xd0, 0xf9,       /*         BNE run     */
  0xe6, 0x10,       /*         INC $10     The count is big-endian, as a BASIC's numbers are. */
  0xa5, 0x10,       /*         LDA $10     */
  0x29, 0x3f,       /*         AND #63     */
  0xd0, 0xf1,       /*         BNE run     */
  0xa9, '!',        /*         LDA #'!'    */
  0x8d, 0x01, 0xf0, /*         STA SCREEN  */
  0xa9, 0x0a,       /*         LDA #10     */
  0x8d, 0x01, 0xf0, /*         STA SCREEN  */
  0x4c, 0x00, 0xc0, /*         JMP prompt  */
  [0x30] =
  0x4c, 0x33, 0xc0, /* key:    JMP on      */
  0xad, 0x04, 0xf0, /* on:     LDA KEYBOARD */
  0xf0, 0x02,       /*         BEQ none    */
  0x38, 0x60,       /*         SEC, RTS    */
  0x18, 0x60,       /* none:   CLC, RTS    */
};

uint8_t memory[8192], a, sp = 0xff, is_zero, carry, latch;
uint16_t pc = START;
uint32_t instructions;

static uint8_t load(uint16_t address) {
  if (address != KEYBOARD) return address >= START ? program[address - START] : memory[address];
#ifndef POLL_BY_TIME
  if (rom->kbhit()) latch = rom->readc();
#endif
  uint8_t key = latch;
  latch = 0;
  return key;
}

static uint8_t byte(void) { return load(pc++); }
static uint16_t word(void) { uint8_t low = byte(); return low | byte() << 8; }
static uint8_t test(uint8_t value) { is_zero = value == 0; return value; }
static void branch(int is_taken) { int8_t by = byte(); if (is_taken) pc += by; }

__attribute__((noinline)) static void execute(int count) {
  for (; count > 0; count--, instructions++) {
    uint16_t address;
    switch (byte()) {
    case 0x18: carry = 0; break;
    case 0x20: address = word(); memory[256 + sp--] = pc >> 8; memory[256 + sp--] = pc; pc = address; break;
    case 0x29: a = test(a & byte()); break;
    case 0x38: carry = 1; break;
    case 0x4c: pc = word(); break;
    case 0x60: pc = memory[256 + ++sp]; pc |= memory[256 + ++sp] << 8; break;
    case 0x8d: if (word() == SCREEN) rom->putchar(a); break;
    case 0x90: branch(!carry); break;
    case 0xa5: a = test(load(byte())); break;
    case 0xa9: a = test(byte()); break;
    case 0xad: a = test(load(word())); break;
    case 0xc9: test(a - byte()); break;
    case 0xd0: branch(!is_zero); break;
    case 0xe6: test(++memory[byte()]); break;
    case 0xf0: branch(is_zero); break;
    }
  }
}

int main(void) {
  for (;;) {
    execute(100);
#ifdef POLL_BY_TIME
    if (rom->kbhit()) latch = rom->readc();
#endif
  }
}
