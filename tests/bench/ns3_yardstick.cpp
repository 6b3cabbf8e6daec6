// How many 100-octet UDP packets a second ns-3 moves over one point-to-point link. It is a program of its own, built
// only where ns-3 is installed, because ns-3 is GPL-2.0-only and cannot be linked with the rest.

#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/point-to-point-module.h>

#include <cstdio>

int main() {
  constexpr std::uint32_t kPackets = 1'000'000;
  constexpr std::uint16_t kPort = 9;

  ns3::NodeContainer nodes;
  nodes.Create(2);
  ns3::PointToPointHelper link;
  link.SetDeviceAttribute("DataRate", ns3::StringValue("10Gbps"));
  link.SetChannelAttribute("Delay", ns3::StringValue("1ms"));
  const ns3::NetDeviceContainer devices = link.Install(nodes);
  ns3::InternetStackHelper().Install(nodes);
  const ns3::Ipv4InterfaceContainer interfaces = ns3::Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);

  ns3::UdpServerHelper server(kPort);
  server.Install(nodes.Get(1));
  ns3::UdpClientHelper client(interfaces.GetAddress(1), kPort);
  client.SetAttribute("MaxPackets", ns3::UintegerValue(kPackets));
  client.SetAttribute("Interval", ns3::TimeValue(ns3::MicroSeconds(100)));
  client.SetAttribute("PacketSize", ns3::UintegerValue(100));
  client.Install(nodes.Get(0));

  ns3::Simulator::Run();
  std::printf("{\"frames\":%llu}\n", static_cast<unsigned long long>(server.GetServer()->GetReceived()));
  ns3::Simulator::Destroy();
}
