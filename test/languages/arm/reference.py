"""Runs cases on Unicorn's Cortex-M4, as the reference for our own core. JSON comes in, and JSON goes out."""
import json
import struct
import sys
import zlib

from unicorn import UC_ARCH_ARM, UC_HOOK_CODE, UC_MODE_MCLASS, UC_MODE_THUMB, Uc, UcError
from unicorn import arm_const as arm

IMAGE = 0x20002000
TABLE, ROUTINES = 0x4000, 0x5000
PUTCHAR, PUTS, EXIT = 0, 1, 24
CORE = [getattr(arm, f"UC_ARM_REG_R{n}") for n in range(15)]
FLOAT = [getattr(arm, f"UC_ARM_REG_S{n}") for n in range(32)]
# msr apsr_nzcvqg, r0; vmsr fpscr, r1; clrex; then: mrs r0, apsr; vmrs r1, fpscr
SET_STATUS, GET_STATUS = bytes.fromhex("80f3008ce1ee101abff32f8f"), bytes.fromhex("eff30080f1ee101a")


def new_machine():
    machine = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
    machine.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
    machine.mem_map(0, 0x10000)
    machine.mem_map(0x1E000000, 0x4000000)
    return machine


def run_snippets(memory, window, cases):
    memory = bytes.fromhex(memory)

    def prepare():
        machine = new_machine()
        machine.mem_write(IMAGE, memory)
        machine.mem_write(0x100, SET_STATUS)
        machine.mem_write(0x200, GET_STATUS)
        return machine

    machine = prepare()
    for case in cases:
        machine.mem_write(IMAGE, memory[:window])
        machine.reg_write(CORE[0], case["apsr"])
        machine.reg_write(CORE[1], case["fpscr"])
        machine.emu_start(0x101, 0x100 + len(SET_STATUS))
        for register, value in zip(CORE + FLOAT, case["registers"]):
            machine.reg_write(register, value)
        try:
            machine.emu_start(case["start"] | 1, case["end"], count=1 if case["jumps"] else 0)
        except UcError as error:
            yield {"error": str(error)}
            machine = prepare()
            continue
        registers = [machine.reg_read(register) for register in CORE + FLOAT]
        pc = machine.reg_read(arm.UC_ARM_REG_PC)
        machine.emu_start(0x201, 0x200 + len(GET_STATUS))
        apsr, fpscr = machine.reg_read(CORE[0]), machine.reg_read(CORE[1])
        checksum = zlib.crc32(machine.mem_read(IMAGE, window))
        yield {"registers": registers, "pc": pc, "apsr": apsr, "fpscr": fpscr, "checksum": checksum}


def run_image(image):
    """It may only print."""
    machine, output = new_machine(), bytearray()

    def call_back(_machine, address, _size, _data):
        number, argument = (address - ROUTINES) // 2, machine.reg_read(CORE[0])
        assert number in (PUTCHAR, PUTS), number
        output.extend([argument & 0xFF] if number == PUTCHAR else machine.mem_read(argument, 4096).split(b"\0")[0])

    machine.mem_write(IMAGE, image)
    machine.mem_write(TABLE, struct.pack("<24I", *(ROUTINES + 2 * number + 1 for number in range(EXIT))))
    machine.mem_write(ROUTINES, bytes.fromhex("7047") * (EXIT + 1))
    machine.hook_add(UC_HOOK_CODE, call_back, begin=ROUTINES, end=ROUTINES + 2 * EXIT - 1)
    for register, value in (CORE[0], TABLE), (CORE[13], IMAGE), (CORE[14], ROUTINES + 2 * EXIT + 1):
        machine.reg_write(register, value)
    machine.emu_start(struct.unpack_from("<I", image)[0], ROUTINES + 2 * EXIT)
    return {"output": output.decode("cp850"), "exitCode": machine.reg_read(CORE[0]) & 0xFF}


request = json.load(sys.stdin)
if "images" in request:
    json.dump([run_image(bytes.fromhex(image)) for image in request["images"]], sys.stdout)
else:
    json.dump(list(run_snippets(**request)), sys.stdout)
