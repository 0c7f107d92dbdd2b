// A kernel with no heap, whose tick count wraps soon after it starts.
#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <assert.h>

#define configCPU_CLOCK_HZ 25000000
#define configTICK_RATE_HZ 1000
#define configTICK_TYPE_WIDTH_IN_BITS TICK_TYPE_WIDTH_32_BITS
#define configINITIAL_TICK_COUNT (UINT32_MAX - 150)
#define configUSE_PREEMPTION 1
#define configUSE_TICK_HOOK 1
#define configUSE_IDLE_HOOK 1
#define configMAX_PRIORITIES 4
#define configMINIMAL_STACK_SIZE 512
#define configSUPPORT_DYNAMIC_ALLOCATION 0
#define configSUPPORT_STATIC_ALLOCATION 1
#define configKERNEL_PROVIDED_STATIC_MEMORY 1
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configASSERT(holds) assert(holds)

// picolibc's names for the handlers.
#define vPortSVCHandler arm_svc_isr
#define xPortPendSVHandler arm_pendsv_isr
#define xPortSysTickHandler arm_systick_isr

#endif
