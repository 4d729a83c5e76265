/* A Monotron application: the address of its entry, its code and data, then zeroed data and the heap. */
MEMORY { RAM (rwx) : ORIGIN = 0x20002000, LENGTH = 24K }
ENTRY(monotron_entry)

SECTIONS {
  .image : {
    KEEP(*(.entry))
    *(.text .text.* .rodata .rodata.* .data .data.*)
    . = ALIGN(4);
    __init_array_start = .;
    KEEP(*(SORT(.init_array.*) .init_array))
    __init_array_end = .;
  } > RAM
  .bss (NOLOAD) : { *(.bss .bss.* COMMON) . = ALIGN(8); } > RAM
  __heap_start = .;
  __heap_end = ORIGIN(RAM) + LENGTH(RAM);
  /DISCARD/ : { *(.ARM.exidx* .ARM.extab* .eh_frame) }
}
