#pragma once

// Internal to dissectors/: the state that libwireshark keeps for the whole process.
namespace pushlab::wireshark {

/// Starts the library on the first call. It is never stopped, since it could not start again.
void start();

/// The same for libwiretap alone, which is quick.
void startWiretap();

/// Takes Wireshark's usual settings for the frames dissected next, or those that suit the lab's own.
void expectForeignFrames(bool foreign);

/// Turns TCP reassembly on or off for the frames dissected next.
void reassembleTcp(bool on);

/// Decoding the fields of the lab's own messages in Lua would add a quarter to the time that a capture takes to read.
void onlyNameLabMessages(bool on);

}  // namespace pushlab::wireshark
