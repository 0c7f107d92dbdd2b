project('consumer', 'c')
executable('timer_queue', 'timer_queue.c', dependencies: dependency('pavl'))
