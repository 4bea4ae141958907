// The parts are mixed_part.cpp under different flags.
int plain();
int wide();
int quick();
int without_lanes();

int main() { return plain() + wide() + quick() + without_lanes() == 0 ? 0 : 1; }
