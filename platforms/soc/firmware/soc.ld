/* The memories of memory_map.h. */
MEMORY {
    rom (rx) : ORIGIN = 0x00000000, LENGTH = 256K
    ram (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(start)

SECTIONS {
    .text : {
        LONG(ORIGIN(ram) + LENGTH(ram)) /* the vector table: the stack, and where to start */
        LONG(start | 1)
        *(.text* .rodata*)
    } > rom
    .data : ALIGN(4) { data_begin = .; *(.data*) data_end = .; } > ram AT > rom
    .bss : { *(.bss* COMMON) } > ram
    data_image = LOADADDR(.data);
}
