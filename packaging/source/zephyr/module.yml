name: pavl
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
